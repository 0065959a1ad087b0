/** How conditions become rows, and optima become estimates. It is not an API. */
@NullMarked
package org.partid.semiinfinite.internal;

import org.jspecify.annotations.NullMarked;
