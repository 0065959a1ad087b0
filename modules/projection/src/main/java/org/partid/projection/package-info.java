/** Confidence intervals by projection: calibrated, or plain. */
@NullMarked
package org.partid.projection;

import org.jspecify.annotations.NullMarked;
