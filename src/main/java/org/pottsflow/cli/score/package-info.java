/** The pairs of files that are scored, what their values mean, and the tables of scores. */
@NullMarked
package org.pottsflow.cli.score;

import org.jspecify.annotations.NullMarked;
