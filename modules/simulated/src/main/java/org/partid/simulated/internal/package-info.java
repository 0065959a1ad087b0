/** The insides of the tests for simulated moments. */
@NullMarked
package org.partid.simulated.internal;

import org.jspecify.annotations.NullMarked;
