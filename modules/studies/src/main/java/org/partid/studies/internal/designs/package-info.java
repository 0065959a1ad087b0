/** The four papers' Monte Carlo designs. Their published figures are resources beside them. */
@NullMarked
package org.partid.studies.internal.designs;

import org.jspecify.annotations.NullMarked;
