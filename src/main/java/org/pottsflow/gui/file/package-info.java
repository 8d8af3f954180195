/** Opening, saving, recovering, importing and exporting, with the questions that they ask. */
@NullMarked
package org.pottsflow.gui.file;

import org.jspecify.annotations.NullMarked;
