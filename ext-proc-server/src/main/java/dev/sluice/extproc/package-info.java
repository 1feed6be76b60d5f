/** Envoy's external processing protocol, as a thin front on the engine. */
@NullMarked
package dev.sluice.extproc;

import org.jspecify.annotations.NullMarked;
