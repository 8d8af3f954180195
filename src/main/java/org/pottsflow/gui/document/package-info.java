/**
 * The state that all parts of one window share: the document with its undo history, its result, and
 * the view's options.
 */
@NullMarked
package org.pottsflow.gui.document;

import org.jspecify.annotations.NullMarked;
