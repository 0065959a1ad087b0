/** The {@code eam} back end. It is reached through the solver registry, and is not an API. */
@NullMarked
package org.partid.backend.eam.internal;

import org.jspecify.annotations.NullMarked;
