;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: initializations streams areas interrupts -*-
;;; The top level and break loops (section 31.3). The listener that the command starts is
;;; cli/Listener; these are the loops that a program can start, on any stream.

(si:public break lisp-reinitialize lisp-crash-list sys:*break-bindings*)

(defvar lisp-crash-list nil "Forms that LISP-REINITIALIZE evaluates once.")

(defvar *break-bindings*
  '((standard-input 'terminal-io-syn-stream) (standard-output 'terminal-io-syn-stream)
    (query-io 'terminal-io-syn-stream) (rubout-handler nil) (read-preserve-delimiters nil)
    (eh:condition-handlers nil) (eh:condition-default-handlers nil) (*errset* nil) (evalhook nil)
    (inhibit-scheduling-flag nil) (*awaiting-input* nil) (default-cons-area working-storage-area)
    (- -) (+ +) (++ ++) (+++ +++) (* *) (** **) (*** ***) (// //))
  "Lists of a variable and a form, which a break loop binds in order.")

(defmacro unless-aborted (form)
  "The value of a form, or nil if an error or an abort ends it."
  `(let ((outcome-of-form nil))
     (%call-at-top-level #'(lambda () (setq outcome-of-form ,form)))
     outcome-of-form))

(defun listener-read (prompt)
  "The next form; or :RESUME, :ABORT or :EOF as a second value, for those keys and the end of the input."
  (when (and (console-stream-p terminal-io) (%interactive-p))
    (format terminal-io "~&~A" prompt))
  (do ((char (funcall standard-input ':tyi) (funcall standard-input ':tyi)))
      (nil)
    (selectq char
      ((nil) (return nil ':eof))
      (#\resume (return nil ':resume))
      (#\abort (return nil ':abort))
      ((#\space #\tab #\return #\line #\page #/)))
      (otherwise (funcall standard-input ':untyi char)
                 (return (prog1 (read) (listener-finish-line standard-input)) nil)))))

(defun listener-finish-line (stream)
  "Takes the Return after a form that was typed, so that the form can read a line of its own."
  (when (and (console-stream-p terminal-io) (funcall stream ':listen))
    (let ((char (funcall stream ':tyi)))
      (or (memq char '(nil #\return)) (funcall stream ':untyi char)))))

(defun break-command (form)
  "An ordinary keyboard has no Resume or Abort key, so their names will do."
  (cond ((listp form) (and (eq (car form) 'return) ':return))
        ((nsymbolp form) nil)
        ((or (name-is form 'resume) (string-equal form (string-append #\altmode "P"))) ':resume)
        ((name-is form 'abort) ':abort)))

(defun break-step (prompt)
  "Reads and obeys one form or command. Returns nil to go on, or a list of how to leave and a value."
  (multiple-value-bind (form key) (let ((*reading-command* t)) (listener-read prompt))
    (selectq (or key (break-command form))
      ((:resume :eof) (list ':return nil))
      (:return (list ':return (eval (cadr form))))
      (:abort (list ':abort nil))
      (otherwise (listener-show (listener-evaluate form))))))

(defun break-listen (tag)
  (progw *break-bindings*
    (format t "~&;Breakpoint ~A; Resume to continue, Abort to quit.~%" tag)
    (do ((outcome nil (unless-aborted (break-step "break> "))))
        (outcome outcome))))

(defun break-loop (tag)
  (let ((outcome (call-owning-terminal #'(lambda () (break-listen tag)))))
    (if (eq (car outcome) ':abort) (%abort) (cadr outcome))))

(dolist (name '(break-loop break-listen break-step listener-evaluate))
  (putprop name t ':error-reporter))

(defmacro break (&optional (tag 'break) (condition t))
  "Enters a read-eval-print loop if a condition is true. RESUME, ABORT or (RETURN form) leaves it."
  `(and ,condition (break-loop ',tag)))

(defun lisp-top-level1 (&optional (stream terminal-io))
  "Reads, evaluates and prints on a terminal stream until its input ends."
  (let ((terminal-io stream))
    (do () ((unless-aborted (multiple-value-bind (form key) (listener-read "> ")
                           (if key (eq key ':eof) (listener-show (listener-evaluate form)))))))))

(defun lisp-reinitialize ()
  "Resets the standard streams and the evaluator's hooks, then runs LISP-CRASH-LIST and the warm initializations."
  (dribble-end)
  (dolist (variable '(standard-input standard-output query-io trace-output))
    (set variable 'terminal-io-syn-stream))
  (setq default-cons-area working-storage-area evalhook nil prin1 nil)
  (do () ((null lisp-crash-list))
    (eval (pop lisp-crash-list)))
  (initializations 'warm-initialization-list t))

(defun lisp-top-level ()
  "Reinitializes, clears the screen and enters LISP-TOP-LEVEL1."
  (lisp-reinitialize)
  (if (and (%interactive-p) (stream-handles-p terminal-io ':clear-screen)) (funcall terminal-io ':clear-screen))
  (lisp-top-level1))
