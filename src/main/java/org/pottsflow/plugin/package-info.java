/** The command Segment from ROIs, for ImageJ and Fiji. It uses no library but ImageJ. */
@NullMarked
package org.pottsflow.plugin;

import org.jspecify.annotations.NullMarked;
