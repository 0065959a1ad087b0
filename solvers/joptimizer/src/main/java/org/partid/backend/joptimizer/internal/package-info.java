/** The adapter for JOptimizer. */
@NullMarked
package org.partid.backend.joptimizer.internal;

import org.jspecify.annotations.NullMarked;
