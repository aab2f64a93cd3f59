/* SPDX-License-Identifier: GPL-2.0-only */
/* These are the tracepoints, which Documentation/repair.rst describes. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM splc780

#if !defined(SPLC780_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define SPLC780_TRACE_H

#include <linux/tracepoint.h>

#include "../chip/chip.h"

TRACE_DEFINE_ENUM(SPLC780_OP_SYNC);
TRACE_DEFINE_ENUM(SPLC780_OP_COMMAND);
TRACE_DEFINE_ENUM(SPLC780_OP_WRITE);
TRACE_DEFINE_ENUM(SPLC780_OP_READ);
TRACE_DEFINE_ENUM(SPLC780_OP_CHECK);

TRACE_EVENT(splc780_op,
	    TP_PROTO(int panel, unsigned int chip, const struct splc780_op *op, int error),
	    TP_ARGS(panel, chip, op, error),
	    TP_STRUCT__entry(__field(int, panel)
			     __field(int, error)
			     __field(u8, chip)
			     __field(u8, type)
			     __field(u8, value)),
	    TP_fast_assign(__entry->panel = panel;
			   __entry->error = error;
			   __entry->chip = chip;
			   __entry->type = op->type;
			   __entry->value = op->value;),
	    TP_printk("panel=%d chip=%u %s 0x%02x error=%d", __entry->panel, __entry->chip,
		      __print_symbolic(__entry->type,
				       { SPLC780_OP_SYNC, "sync" },
				       { SPLC780_OP_COMMAND, "command" },
				       { SPLC780_OP_WRITE, "write" },
				       { SPLC780_OP_READ, "read" },
				       { SPLC780_OP_CHECK, "check" }),
		      __entry->value, __entry->error));

TRACE_EVENT(splc780_refresh,
	    TP_PROTO(int panel, bool done),
	    TP_ARGS(panel, done),
	    TP_STRUCT__entry(__field(int, panel)
			     __field(bool, done)),
	    TP_fast_assign(__entry->panel = panel;
			   __entry->done = done;),
	    TP_printk("panel=%d %s", __entry->panel, __entry->done ? "end" : "begin"));

TRACE_EVENT(splc780_repair,
	    TP_PROTO(int panel, unsigned int failures, unsigned long repairs),
	    TP_ARGS(panel, failures, repairs),
	    TP_STRUCT__entry(__field(int, panel)
			     __field(unsigned int, failures)
			     __field(unsigned long, repairs)),
	    TP_fast_assign(__entry->panel = panel;
			   __entry->failures = failures;
			   __entry->repairs = repairs;),
	    TP_printk("panel=%d %s repairs=%lu", __entry->panel,
		      __entry->failures ? "restarted" : "rewritten", __entry->repairs));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
