/** Warnings and the causes of failures as values, which each front end words for itself. */
@NullMarked
package org.pottsflow.notice;

import org.jspecify.annotations.NullMarked;
