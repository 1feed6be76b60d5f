/** The HTTP inspection endpoint: a thin front on the engine, for gateways without ext_proc. */
@NullMarked
package dev.sluice.inspection;

import org.jspecify.annotations.NullMarked;
