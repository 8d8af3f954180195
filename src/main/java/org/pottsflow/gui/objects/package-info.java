/**
 * The Objects tab: each object in a colour of its own, its measurements, and the tools that cut and
 * join.
 */
@NullMarked
package org.pottsflow.gui.objects;

import org.jspecify.annotations.NullMarked;
