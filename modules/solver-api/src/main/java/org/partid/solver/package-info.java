/**
 * Optimization problems as plain data, the interfaces that back ends implement, and {@link
 * org.partid.solver.Solvers}, which finds the back ends and checks what they answer.
 */
@NullMarked
package org.partid.solver;

import org.jspecify.annotations.NullMarked;
