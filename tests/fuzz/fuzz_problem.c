// A formula, sequent or TPTP problem that is read gets an answer that passes its check, or a
// refusal. Its goal, printed and read again, is the same sentence.
#include "formats/question.h"
#include "fuzz.h"

void fuzz(Text *text) {
  Question question = {.problem.intuitionistic = text->length % 2};
  Problem *problem = &question.problem;
  Decision decision = {0};
  Error error;
  if (question_parse(&question, "input", text, &error)) {
    bool ok = question_decide(&question, &decision, (DecideOptions){.seconds = 0.1}, &error);
    assert(ok || error.status == STATUS_INPUT);
    text_clear(text);
    sentence_print(text, problem, problem->goal);
    ok = sentence_parse_premise(problem, text->bytes, &(SentenceNotes){0}, &error);
    assert(ok && problem->premises.items[problem->premises.count - 1] == problem->goal);
  }
  decision_free(&decision);
  question_free(&question);
}
