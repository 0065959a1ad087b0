/** The sample's bounds, and Flynn's penalized semi-infinite programs with their standard errors. */
@NullMarked
package org.partid.semiinfinite;

import org.jspecify.annotations.NullMarked;
