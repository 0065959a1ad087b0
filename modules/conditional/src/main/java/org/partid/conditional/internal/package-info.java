/** The sums, draws and statistics of the conditional test. It is not an API. */
@NullMarked
package org.partid.conditional.internal;

import org.jspecify.annotations.NullMarked;
