/** A model file compiled against its data: parameters, moments, targets, and their resamples. */
@NullMarked
package org.partid.moments;

import org.jspecify.annotations.NullMarked;
