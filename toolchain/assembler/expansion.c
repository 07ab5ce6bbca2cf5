// Runs open code and macro bodies, and records the statements that result.
#include "toolchain/assembler/expansion.h"

#include "base/bytes.h"
#include "toolchain/assembler/generation.h"

enum {
    STANDARD_BRANCH_LIMIT = 4096,
    MAX_MEMORY = 256 << 20,
    LINE_WORK = 32
};
// Counted in characters handled, so that neither many statements nor long ones run on for ever.
#define MAX_WORK 400000000U

static Statement statement_of(const Assembler *as, const Line *line) {
    bool from_macro = as->frame->macro != NULL;
    return (Statement){
        .line = line,
        .name = line->name,
        .mnemonic = line->operation,
        .operands = line->operands,
        .place = from_macro ? as->frame->place : line->place,
        .generated = from_macro,
        .from_macro = from_macro,
    };
}

static void record(Assembler *as, Statement statement) {
    statement.notes = asm_take_notes(as);
    VECTOR_PUSH(&as->statements, statement);
    if (statement.operation)
        asm_assemble_statement(as, as->statements.count - 1);
}

void asm_record_line(Assembler *as, const Line *line) {
    record(as, statement_of(as, line));
}

void asm_stop(Assembler *as, const char *reason) {
    asm_note(as, SEVERITY_FATAL, "the assembly is stopped: %s", reason);
    as->ended = true;
}

static bool is_sequence_symbol(Text name) {
    return peek(&name) == '.';
}

// Substitutes in a field. Returns whether that changed it.
static bool fill_in(Assembler *as, Text *field) {
    if (!text_contains(*field, '&'))
        return false;
    Buffer result = {0};
    asm_substitute(as, *field, &result);
    bool changed = !bytes_are_equal(result.bytes, result.length, field->at, text_length(*field));
    *field = asm_keep(as, text_trimmed(text_in(&result)));
    buffer_free(&result);
    return changed;
}

// Open code is listed both as written and as generated.
static void record_filled_in(Assembler *as, Statement statement, bool changed) {
    if (changed && !statement.from_macro) {
        asm_record_line(as, statement.line);
        statement.generated = true;
    }
    record(as, statement);
}

static const Operation *operation_of(Assembler *as, Statement *statement) {
    Name *name = statement->line->operation_name;
    if (name)
        return asm_find_operation(as, name);
    fill_in(as, &statement->mnemonic);
    name = asm_whole_name(as, statement->mnemonic);
    const Operation *operation = name ? asm_find_operation(as, name) : NULL;
    if (operation &&
        (operation->kind == OPERATION_CONDITIONAL || operation->assemble == asm_repro)) {
        asm_fail(as, "the operation %s cannot be made by substitution", name->text);
        return NULL;
    }
    return operation;
}

static void run_statement(Assembler *as, const Line *line) {
    Statement statement = statement_of(as, line);
    const Operation *operation = operation_of(as, &statement);
    if (operation && operation->kind == OPERATION_CONDITIONAL) {
        if (!(operation->traits & TAKES_NAME) && !text_is_empty(line->name) &&
            !is_sequence_symbol(line->name))
            asm_note(as, SEVERITY_WARNING, "%s takes no name but a sequence symbol",
                     operation->mnemonic);
        size_t recorded = as->statements.count;
        if (operation->expand)
            operation->expand(as, line);
        if (!statement.from_macro && as->statements.count == recorded)
            asm_record_line(as, line);
        return;
    }
    if (is_sequence_symbol(statement.name))
        statement.name = (Text){0};
    bool changed = fill_in(as, &statement.name) || !line->operation_name;
    if (operation && operation->kind == OPERATION_MACRO) {
        asm_call_macro(as, operation->macro, line, statement.name);
        return;
    }
    if (operation && (operation->traits & NO_OPERANDS))
        statement.operands = (Text){0};
    else if (operation)
        changed |= fill_in(as, &statement.operands);
    statement.operation = as->failed ? NULL : operation;
    if (operation && operation->assemble == asm_end)
        as->ended = true;
    record_filled_in(as, statement, changed && !as->failed);
}

static void run_line(Assembler *as, const Line *line) {
    bool in_macro = as->frame->macro != NULL;
    if (!in_macro) {
        as->frame->place = line->place;
        if (line->place.file == 0)
            as->result->cards_read = line->place.line + line->card_count - 1;
    }
    if (line->out_of_sequence)
        asm_note(as, SEVERITY_WARNING, "the card is out of sequence");
    as->work += LINE_WORK + text_length(line->operands);
    if (as->statements.count >= MAX_STATEMENTS)
        asm_stop(as, "it has more than 500000 statements");
    else if (as->work > MAX_WORK)
        asm_stop(as, "its macros and AIF loops do not come to an end");
    else if (as->allocated > MAX_MEMORY)
        asm_stop(as, "it needs more than 256 MB of memory");
    else if (line->problem)
        asm_fail(as, "%s", line->problem);
    else if (line->kind == LINE_STATEMENT)
        run_statement(as, line);
    else if (line->kind == LINE_COMMENT || !in_macro)
        asm_record_line(as, line);
    if (as->notes)
        asm_record_line(as, line);
}

void asm_run_frame(Assembler *as, Frame *frame) {
    frame->caller = as->frame;
    frame->branches_left = STANDARD_BRANCH_LIMIT;
    as->frame = frame;
    while (frame->next < frame->body->count && !as->ended && !frame->abandoned)
        run_line(as, &frame->body->lines[frame->next++]);
    as->frame = frame->caller;
}

void asm_expand_source(Assembler *as) {
    static const Line no_line = {.kind = LINE_MACRO_COMMENT};
    asm_read_lines(as, 0, &as->open_code);
    Body body = {.lines = as->open_code.items, .count = as->open_code.count};
    Frame frame = {.body = &body, .place = {.line = 1}};
    asm_index_body(as, &body);
    asm_run_frame(as, &frame);
    if (!body.count)
        asm_fail(as, "the source is empty");
    else if (!as->ended)
        asm_note(as, SEVERITY_WARNING, "the source has no END statement");
    if (as->notes)
        record(as, (Statement){.line = &no_line, .place = frame.place});
    asm_free_variables(as, frame.variables);
    map_free(&body.sequence_symbols, NULL);
}

// MNOTE 'TEXT' and MNOTE *,'TEXT' are comments; MNOTE ,'TEXT' has severity 1.
void asm_mnote(Assembler *as, const Line *line) {
    Statement statement = statement_of(as, line);
    bool changed = fill_in(as, &statement.operands);
    Text text = statement.operands, message;
    int32_t severity = 1;
    bool is_comment = peek(&text) == '\'';
    if (!is_comment) {
        is_comment = take(&text, '*');
        if (!is_comment && peek(&text) != ',')
            asm_absolute(as, &text, 0, 255, "the severity", &severity);
        asm_require(as, &text, ',');
    }
    if (text_length(text) < 2 || peek(&text) != '\'' || text.end[-1] != '\'')
        asm_expected(as, &text, "a message in apostrophes");
    if (as->failed)
        return;
    // An operand that is quoted in the message may bring single apostrophes of its own.
    message = (Text){text.at + 1, text.end - 1};
    if (changed && !statement.from_macro) {
        asm_record_line(as, line);
        statement.generated = true;
    }
    if (!is_comment) {
        Buffer plain = {0};
        append_unpaired(&plain, message);
        asm_note(as, severity, "%s", buffer_text(&plain))->is_mnote = true;
        buffer_free(&plain);
    }
    statement.always_listed = true;
    record(as, statement);
}

void asm_opsyn(Assembler *as, const Line *line) {
    Name *name = asm_whole_name(as, line->name);
    if (!name)
        return;
    if (text_is_empty(line->operands) || text_is_word(line->operands, ",")) {
        name->operation = NULL;
        return;
    }
    Name *model = asm_whole_name(as, line->operands);
    const Operation *operation = model ? asm_find_operation(as, model) : NULL;
    if (operation)
        name->operation = operation;
}
