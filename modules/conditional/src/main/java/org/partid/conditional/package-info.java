/** Andrews and Shi's tests of conditional moment inequalities. */
@NullMarked
package org.partid.conditional;

import org.jspecify.annotations.NullMarked;
