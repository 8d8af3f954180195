/** What the user has made: labels, seeds and settings, with their history. */
@NullMarked
package org.pottsflow.gui.document;

import org.jspecify.annotations.NullMarked;
