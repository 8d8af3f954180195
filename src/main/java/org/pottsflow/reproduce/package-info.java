/** Runs the paper's experiments, and prints the results beside the published ones. */
@NullMarked
package org.pottsflow.reproduce;

import org.jspecify.annotations.NullMarked;
