/** The statistic, the critical levels and the search behind projection. Not an API. */
@NullMarked
package org.partid.projection.internal;

import org.jspecify.annotations.NullMarked;
