/** The {@code partid} command. Its interface is the command line; its classes are not an API. */
@NullMarked
package org.partid.cli.internal;

import org.jspecify.annotations.NullMarked;
