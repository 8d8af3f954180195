/** The interface of a decoder, and the parts that decoders share. */
@NullMarked
package org.pottsflow.io.image.decode;

import org.jspecify.annotations.NullMarked;
