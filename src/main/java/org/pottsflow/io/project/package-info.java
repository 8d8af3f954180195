/** Project files: everything in a job, with images by reference. */
@NullMarked
package org.pottsflow.io.project;

import org.jspecify.annotations.NullMarked;
