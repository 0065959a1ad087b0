/** The {@code dense} back end. It is reached through the solver registry, and is not an API. */
@NullMarked
package org.partid.backend.dense.internal;

import org.jspecify.annotations.NullMarked;
