/** Groups of observations, by the values of conditioning variables. It is not an API. */
@NullMarked
package org.partid.moments.internal.cells;

import org.jspecify.annotations.NullMarked;
