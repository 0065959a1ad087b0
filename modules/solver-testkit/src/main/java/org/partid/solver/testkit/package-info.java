/** JUnit suites that a back end's own tests extend, and the random problems that they use. */
@NullMarked
package org.partid.solver.testkit;

import org.jspecify.annotations.NullMarked;
