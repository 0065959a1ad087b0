/** The adapter for ojAlgo. */
@NullMarked
package org.partid.backend.ojalgo.internal;

import org.jspecify.annotations.NullMarked;
