/** The adapter for Apache Commons Math. */
@NullMarked
package org.partid.backend.commonsmath.internal;

import org.jspecify.annotations.NullMarked;
