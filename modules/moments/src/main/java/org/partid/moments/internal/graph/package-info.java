/** Expressions as a shared graph: their derivatives, structure and evaluation. Not an API. */
@NullMarked
package org.partid.moments.internal.graph;

import org.jspecify.annotations.NullMarked;
