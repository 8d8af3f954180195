/**
 * ImageJ's types and ours, both ways: ROIs as seeds and outlines, and stacks as images and labels.
 */
@NullMarked
package org.pottsflow.imagej;

import org.jspecify.annotations.NullMarked;
