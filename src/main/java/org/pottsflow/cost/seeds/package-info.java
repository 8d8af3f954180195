/** What the models that read seeds have in common. */
@NullMarked
package org.pottsflow.cost.seeds;

import org.jspecify.annotations.NullMarked;
