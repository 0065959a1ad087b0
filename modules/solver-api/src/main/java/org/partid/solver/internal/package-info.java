/** Helpers that the solver layer shares with the bundled back ends. Not part of the API. */
@NullMarked
package org.partid.solver.internal;

import org.jspecify.annotations.NullMarked;
