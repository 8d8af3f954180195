/** What commands tell the user: failures, warnings, progress and reports. */
@NullMarked
package org.pottsflow.cli.console;

import org.jspecify.annotations.NullMarked;
