/** Linear programs in MPS files. */
@NullMarked
package org.partid.cli.internal.mps;

import org.jspecify.annotations.NullMarked;
