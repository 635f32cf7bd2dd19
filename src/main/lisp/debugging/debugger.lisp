;;; -*- Mode: Lisp; Package: EH; Base: 10; Requires: debugger-frames -*-
;;; Entering the debugger, and its command loop (section 26.2). It runs on top of the frame that
;;; erred, in the same stack group. A command leaves it by throwing what a handler would return.

(si:public eh)

(defvar old-terminal-io nil "In the debugger, the value that TERMINAL-IO had at the error.")
(defvar old-standard-input nil "In the debugger, the value that STANDARD-INPUT had at the error.")
(defvar old-standard-output nil "In the debugger, the value that STANDARD-OUTPUT had at the error.")

(defvar *level* 0 "How many debuggers this one is inside, and itself.")
(defvar *heading* nil "The line that says why the debugger was entered.")
(defvar *error* nil "Nil, or (condition proceedable restartable function control . parameters).")
(defvar *evaluating* nil "While a form that was typed to the debugger runs, the frame that it started from.")

(defvar *commands* nil "A list of (function words key arguments documentation), in the order in which ? lists them.")
(defvar *command-line* nil "A stream of what followed the name of the command.")

(defconst *frames-in-heading* 4)

(defun error-condition () (first *error*))
(defun error-proceedable () (second *error*))
(defun error-restartable () (third *error*))
(defun error-parameters () (nthcdr 5 *error*))

;;; Ways in

(defun debug-error (condition proceedable restartable function control parameters)
  "The value of SI:*DEBUGGER-HOOK* on a terminal."
  (let* ((frames (stopped-frames current-stack-group))
         (heading (string-append ">>ERROR: " (error-text control parameters))))
    (when (trivial-error-p frames proceedable restartable)
      (format si:*console* "~&~A~%" heading)
      (if si:*reading-command* (funcall si:*console* ':clear-input))
      (si:%abort))
    (debug-stopped heading (list* condition proceedable restartable function control parameters) frames)))

(defun error-text (control parameters)
  (let ((prinlevel *shown-depth*) (prinlength *shown-length*) (errset nil) (condition-handlers nil))
    (or (car (errset (si:error-message control parameters) nil))
        (format nil "~A (the message could not be made)" control))))

(defun trivial-error-p (frames proceedable restartable)
  "Whether the error is in what was just typed, and has no frame of its own to look at."
  (cond (si:*reading-command*)
        (restartable nil)
        ((zerop *level*) (and (null frames) (not proceedable)))
        ((not *evaluating*))
        (t (dolist (frame frames t)
             (cond ((<= (car frame) *evaluating*) (return t))
                   ((and (interesting-frame-p frame) (neq (data-type (cdr frame)) 'dtp-u-entry)) (return nil)))))))

(defun debug-interrupt ()
  "What Control-C does on a terminal. With no program running, it only drops what has been typed."
  (let ((frames (stopped-frames current-stack-group)))
    (when (or si:*reading-command* (and (null frames) si:*awaiting-input*))
      (si:%abort))
    (terpri si:*console*)
    (debug-stopped ">>BREAK: Interrupted by Control-C" '(:break :no-action nil nil "Control-C") frames)))

(defun debug-stopped (heading error frames)
  (let ((outcome (run-debugger current-stack-group frames heading error)))
    (cond (outcome (values-list outcome))
          ;; A restart that is in force under another debugger is outside that one.
          (t (if (zerop *level*) (invoke-resume-handler (make-condition 'sys:abort)))
             (si:%abort)))))

(defun restore-listener-prompt ()
  "The listener does not know that another process has borrowed the terminal."
  (when (and (null si:*terminal-owner*) (neq current-process si:initial-process)
             (eq (send si:initial-process ':wait-function) #'si:host-event-since-p)
             (null (stopped-frames (send si:initial-process ':stack-group))))
    (format si:*console* "~&> ")))

(defun eh (process)
  "Holds a process or a stack group still, and looks at it in the debugger."
  (check-arg process (or (typep process 'si:process) (typep process ':stack-group)) "a process or a stack group")
  (cond ((typep process ':stack-group) (debug-stack-group process))
        ((send process ':simple-p) (ferror nil "~S is a simple process, and has no stack" process))
        ((eq process current-process) (debug-stack-group current-stack-group))
        (t (unwind-protect (progn (send process ':arrest-reason 'eh)
                                  (debug-stack-group (send process ':stack-group)))
             (send process ':revoke-arrest-reason 'eh))))
  nil)

(defun debug-stack-group (group)
  (let* ((state (sg-current-state group))
         (hold-p (or (= state sg-state-resumable) (= state sg-state-awaiting-return))))
    (unwind-protect
        (progn (if hold-p (si:%sg-set-state group sg-state-awaiting-error-recovery))
               (run-debugger group (stopped-frames group) (format nil ">>Looking at ~S" group) nil))
      (if (and hold-p (= (sg-current-state group) sg-state-awaiting-error-recovery))
          (si:%sg-set-state group state)))))

;;; The loop

(defun run-debugger (group frames heading error)
  "Returns a list of an action and a value, or nil to abort."
  (let ((old-terminal-io terminal-io)
        (old-standard-input standard-input)
        (old-standard-output standard-output)
        (terminal-io (if error si:*console* terminal-io))
        (si:*mar-suspended* t)
        (si:*reading-command* nil)
        (*evaluating* nil)
        (*level* (1+ *level*))
        (*group* group)
        (*frames* frames)
        (*frame* (car frames))
        (*heading* heading)
        (*error* error))
    (unwind-protect (si:call-owning-terminal #'(lambda () (progw *break-bindings* (command-loop))))
      (restore-listener-prompt))))

(defun command-loop ()
  (*catch 'leave-debugger
    (si:%call-at-top-level #'greet)
    (do () (nil)
      (or (si:%call-at-top-level #'converse)
          (format t "~&Back to ~A~%" *heading*)))))

(defun leave (&rest outcome)
  (*throw 'leave-debugger outcome))

(defun show-error ()
  (format t "~&~A~%" *heading*)
  (if (and *error* (neq current-process si:initial-process))
      (format t "In ~:[the scheduler~;the process ~:*~A~]~%"
              (and (not si:*in-scheduler*) (send current-process ':name))))
  (when *frame*
    (princ "While in the function ")
    (let ((*frame* (car *frames*))) (show-frame-names *frames-in-heading*))
    (show-frame *frame*)))

(defun greet ()
  (show-error)
  (format t "Type ~:[~;:c to continue, ~]:a to ~:[leave~;abort~], ? for the other commands, or a form to evaluate.~%"
          (error-proceedable) *error*))

(defun converse ()
  (let ((char (si:prompt-and-peek (format nil "~:[~D~;~*~]→ " (= *level* 1) *level*))))
    (cond ((null char) (leave))
          ((memq char '(#/: #/?)) (run-command-line (read-text-line)))
          ((or (< char #\space) (eq char #\page) (ldb-test %%kbd-control-meta char))
           (run-command-line (prog1 (key-command-line) (si:skip-line-end))))
          (t (si:listener-show (evaluate-with #'si:listener-evaluate (read-form)))))))

(defun read-text-line ()
  (let ((si:*reading-command* t))
    (string-trim " " (or (funcall standard-input ':line-in) ""))))

(defun read-form ()
  (let ((si:*reading-command* t))
    (prog1 (read) (si:skip-line-end))))

(defun evaluate-with (evaluator form)
  (let ((*evaluating* (sg-innermost-active current-stack-group)))
    (evaluate-in-frame form evaluator)))

(defun evaluate (form)
  (values-list (evaluate-with #'(lambda (form) (multiple-value-list (eval form))) form)))

(defun key-command-line ()
  "Reads one of the manual's keys, as a terminal or a Lisp Machine keyboard sends it, and returns its command."
  (let* ((first (funcall standard-input ':tyi))
         (escape-p (eq first #\altmode))
         (char (if escape-p (funcall standard-input ':tyi) first))
         (code (if (eq char #\page) (- #/L #o100) (logand char #o377)))
         (control-p (or (< code #\space) (ldb-test %%kbd-control char))))
    (format nil ":~:[~;c-~]~:[~;m-~]~C" control-p (or escape-p (ldb-test %%kbd-meta char))
            (if (< code #\space) (+ code #o100) code))))

(defun run-command-line (line)
  (let* ((start (if (eq (aref line 0) #/:) 1 0))
         (end (or (string-search-char #\space line) (string-length line)))
         (word (substring line start end))
         (command (dolist (command *commands*)
                    (if (mem #'string-equal word (remq nil (cons (third command) (second command)))) (return command)))))
    (if command
        (with-input-from-string (*command-line* (substring line end))
          (funcall (first command)))
      (format t "~&~A is not a command; ? lists them.~%" line))))

(defmacro define-command ((key &rest words) arguments documentation &body body)
  "KEY is the manual's name for the command, if it has one. Each word, or the key, is typed after a colon."
  (let ((name (intern (string-append (string-upcase (or (car words) key)) "-COMMAND"))))
    `(progn (defun ,name () ,@body)
            (setq *commands* (append (remq (assq ',name *commands*) *commands*)
                                     '((,name ,words ,key ,arguments ,documentation)))))))

;;; The arguments of commands

(defun typed-forms ()
  (let ((si:*reading-command* t))
    (do ((forms nil (cons form forms))
         (form (read *command-line* 'no-more-forms) (read *command-line* 'no-more-forms)))
        ((eq form 'no-more-forms) (nreverse forms)))))

(defun typed-count (default)
  (let ((count (let ((ibase 10)) (car (typed-forms)))))
    (cond ((null count) default)
          ((and (fixnump count) (not (minusp count))) count)
          (t (ferror nil "~S is not a count" count)))))

(defun ask-for-values (prompt)
  "Evaluates a form that the user types, until its values are the ones that were meant."
  (do () (nil)
    (unless (si:prompt-and-peek prompt) (si:%abort))
    (let* ((form (read-form))
           (results (multiple-value-list (evaluate form))))
      (if (or (si:constant-form-p form) (confirm "~{~S~^, ~}; is that right? " results))
          (return results)))))

(defun form-value (forms prompt)
  "The value of the first of some forms, or else of one that is asked for."
  (if forms (values (evaluate (car forms))) (car (ask-for-values prompt))))

(defun confirm (control &rest parameters)
  (let ((question (let ((prinlevel *shown-depth*) (prinlength *shown-length*))
                    (lexpr-funcall #'format nil control parameters))))
    (do () (nil)
      (unless (si:prompt-and-peek (string-append question "(y or n) ")) (si:%abort))
      (selectq (char-upcase (aref (read-text-line) 0))
        (#/Y (return t))
        (#/N (return nil))))))
