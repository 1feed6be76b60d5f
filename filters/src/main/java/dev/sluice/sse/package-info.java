/** Server-sent events, as the WHATWG HTML standard defines them. */
@NullMarked
package dev.sluice.sse;

import org.jspecify.annotations.NullMarked;
