// A Python editor, made of the CodeMirror in vendor/.
/* global CodeMirror */

// Ctrl+Alt and a Mac's Option type characters on many keyboards, such as `\` on a German one.
const TYPES_ELSEWHERE = /Alt-.$/;

/** The rest of a wrapped line hangs further in than its start, so that the indentation still reads. */
function hangingIndents({ doc }) {
  const { Decoration } = CodeMirror;
  const marks = Array.from({ length: doc.lines }, (_, index) => {
    const { from, text } = doc.line(index + 1);
    const hang = Math.min(text.length - text.trimStart().length + 2, 18);
    const style = `text-indent: -${hang}ch; padding-left: calc(${hang}ch + 6px)`;
    return Decoration.line({ attributes: { style } }).range(from);
  });
  return Decoration.set(marks);
}

export function makeEditor({ text, label, describedBy, onChange, onRun }) {
  const { Compartment, Decoration, EditorState, EditorView, keymap } = CodeMirror;
  const faultyLine = new Compartment();
  // Tab indents only once the reader has clicked or typed here, and not just after Escape.
  // Somebody who is tabbing through the page passes straight on.
  let editing = false;
  let quiet = false;
  const whileEditing = (command) => (view) => editing && command(view);

  const view = new EditorView({
    doc: text,
    extensions: [
      EditorView.domEventObservers({
        mousedown: () => void (editing = true),
        blur: () => void (editing = false),
        keydown({ key }) {
          if (!["Tab", "Shift"].includes(key)) editing = key !== "Escape";
        },
      }),
      keymap.of([
        { key: "Shift-Enter", run: () => (onRun(), true) },
        { key: "Mod-Enter", run: () => (onRun(), true) },
        {
          key: "Tab",
          run: whileEditing(CodeMirror.indentMore),
          shift: whileEditing(CodeMirror.indentLess),
        },
        ...CodeMirror.defaultKeymap.filter(({ key, mac }) => !TYPES_ELSEWHERE.test(key) && !TYPES_ELSEWHERE.test(mac)),
        ...CodeMirror.historyKeymap,
      ]),
      CodeMirror.pythonLanguage,
      CodeMirror.syntaxHighlighting(CodeMirror.classHighlighter),
      CodeMirror.indentUnit.of("    "),
      CodeMirror.indentOnInput(),
      CodeMirror.bracketMatching(),
      CodeMirror.history(),
      CodeMirror.lineNumbers(),
      EditorView.lineWrapping,
      EditorView.decorations.compute(["doc"], hangingIndents),
      // A phone's keyboard curls quotation marks, which Python refuses.
      EditorView.inputHandler.of((view, from, to, typed) => {
        const insert = typed.replace(/[‘’]/g, "'").replace(/[“”]/g, '"');
        if (insert === typed) return false;
        view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length } });
        return true;
      }),
      EditorView.contentAttributes.of({
        "aria-label": label,
        "aria-describedby": describedBy,
        tabindex: "0",
      }),
      faultyLine.of([]),
      EditorState.transactionExtender.of((change) =>
        change.docChanged ? { effects: faultyLine.reconfigure([]) } : null,
      ),
      EditorView.updateListener.of((update) => {
        if (update.docChanged && !quiet) onChange(update.state.doc.toString());
      }),
    ],
  });

  const command = (run) => () => {
    run(view);
    view.focus();
    editing = true;
  };

  return {
    element: view.dom,
    text: () => view.state.doc.toString(),
    /** Show other text without reporting it as the reader's typing. Undo brings the old back. */
    show(insert) {
      quiet = true;
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert },
        annotations: CodeMirror.isolateHistory.of("full"),
      });
      quiet = false;
    },
    markLine(number) {
      const { doc } = view.state;
      const mark = Decoration.line({ class: "araco-faulty" });
      const marks = number >= 1 && number <= doc.lines ? [mark.range(doc.line(number).from)] : [];
      view.dispatch({ effects: faultyLine.reconfigure(EditorView.decorations.of(Decoration.set(marks))) });
    },
    indent: command(CodeMirror.indentMore),
    outdent: command(CodeMirror.indentLess),
    undo: command(CodeMirror.undo),
  };
}
