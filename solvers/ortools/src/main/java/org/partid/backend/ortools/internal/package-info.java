/** The OR-Tools adapter. It is reached through the solver registry, and is not an API. */
@NullMarked
package org.partid.backend.ortools.internal;

import org.jspecify.annotations.NullMarked;
