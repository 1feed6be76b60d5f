/** A decision as it is written down, for receipts, the audit trail, webhooks and traces. */
@NullMarked
package dev.sluice.audit;

import org.jspecify.annotations.NullMarked;
