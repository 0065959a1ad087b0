/** Kaido, Li and Rysman's corrections for simulated and predicted moments. */
@NullMarked
package org.partid.simulated;

import org.jspecify.annotations.NullMarked;
