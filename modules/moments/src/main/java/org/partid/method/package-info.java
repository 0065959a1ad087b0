/** The interface that every method of inference implements, with its options and results. */
@NullMarked
package org.partid.method;

import org.jspecify.annotations.NullMarked;
