package org.pottsflow.io;

import org.junit.platform.suite.api.ConfigurationParameter;
import org.junit.platform.suite.api.ExcludeClassNamePatterns;
import org.junit.platform.suite.api.ExcludeTags;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** The tests of files once more, in {@link WindowsFolders}. */
@Suite
@SelectPackages({"org.pottsflow.io", "org.pottsflow.tiled", "org.pottsflow.batch"})
@ExcludeClassNamePatterns(".*WindowsRulesTest")
@ExcludeTags("disk")
@ConfigurationParameter(
    key = "junit.jupiter.tempdir.factory.default",
    value = "org.pottsflow.io.WindowsFolders")
class WindowsRulesTest {}
