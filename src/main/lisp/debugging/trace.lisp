;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: step encapsulations defstruct -*-
;;; TRACE (section 26.3). A traced function is encapsulated in a call of TRACED-CALL, which is
;;; compiled, and evaluates only the forms of the user's options.

(si:public trace untrace trace-compile-flag)

(defvar trace-compile-flag nil "If true, the encapsulations that TRACE makes are compiled.")

(defvar *tracings* nil "The tracings in force, newest first. A function has one for each :WHEREIN.")
(defvar *trace-calls* nil "The tracing of each traced call in progress, innermost first.")
(defvar *inside-trace* nil "True while the options are evaluated, when calls are not traced.")

(defconst *deepest-trace-indentation* 20)

;;; The lists of forms are in the order given. Conditions are lists of forms that must all be true.
(defstruct (tracing :conc-name (:constructor make-tracing (spec options)) (:alterant nil))
  spec options wherein argpdl error-p step-p
  entry-conditions exit-conditions break exit-break
  entry-prints exit-prints entry-list exit-list trailing-forms
  (arguments-p t) (values-p t))

(defun trace (&quote &rest specifications)
  "Makes functions report their calls and values on TRACE-OUTPUT. With no arguments, lists those that do."
  (if specifications
      (mapcar #'trace-install (mapcan #'trace-parse specifications))
    (traced-functions)))

(defun traced-functions ()
  (let ((specs nil))
    (dolist (tracing *tracings* specs)
      (unless (member (tracing-spec tracing) specs) (push (tracing-spec tracing) specs)))))

(defun untrace (&quote &rest specs)
  "Stops tracing some functions, or all."
  (mapcar #'trace-remove (or specs (traced-functions))))

(defun trace-parse (specification)
  "A list of tracings."
  (cond ((atom specification) (list (trace-parse-options specification nil)))
        ((and (cdr specification) (name-is (car specification) 'function))
         (list (trace-parse-options (cadr specification) (cddr specification))))
        (t (mapcar #'(lambda (spec) (trace-parse-options spec (cdr specification)))
                   (if (listp (car specification)) (car specification) (list (car specification)))))))

(defun trace-parse-options (spec options)
  (unless (and (function-spec-p spec) (fdefinedp spec))
    (ferror nil "~S cannot be traced, because it names no function" spec))
  (do ((tracing (make-tracing spec options))
       (rest options))
      ((null rest) tracing)
    (let* ((word (pop rest))
           (option (and word (if (symbolp word) (keyword-named word) word))))
      (selectq option
        (:error (setf (tracing-error-p tracing) t))
        (:step (setf (tracing-step-p tracing) t))
        ((:arg :value :both nil)
         (setf (tracing-arguments-p tracing) (memq option '(:arg :both)))
         (setf (tracing-values-p tracing) (memq option '(:value :both)))
         (setf (tracing-trailing-forms tracing) rest)
         (setq rest nil))
        ((:break :exitbreak :entrycond :exitcond :cond :wherein :argpdl :entryprint :exitprint :print :entry :exit)
         (unless rest (ferror nil "The option ~S of TRACE has nothing after it" word))
         (trace-set-option tracing option (pop rest)))
        (otherwise (ferror nil "~S is not an option of TRACE" word))))))

(defun trace-set-option (tracing option argument)
  (when (memq option '(:cond :entrycond)) (push argument (tracing-entry-conditions tracing)))
  (when (memq option '(:cond :exitcond)) (push argument (tracing-exit-conditions tracing)))
  (when (memq option '(:print :entryprint))
    (setf (tracing-entry-prints tracing) (append (tracing-entry-prints tracing) (list argument))))
  (when (memq option '(:print :exitprint))
    (setf (tracing-exit-prints tracing) (append (tracing-exit-prints tracing) (list argument))))
  (selectq option
    (:break (setf (tracing-break tracing) argument))
    (:exitbreak (setf (tracing-exit-break tracing) argument))
    (:wherein (setf (tracing-wherein tracing) argument))
    (:entry (setf (tracing-entry-list tracing) argument))
    (:exit (setf (tracing-exit-list tracing) argument))
    (:argpdl (set argument nil)
             (setf (tracing-argpdl tracing) argument))))

;;; Encapsulating

(defun tracings-of (spec)
  (subset #'(lambda (tracing) (equal (tracing-spec tracing) spec)) *tracings*))

(defun trace-install (tracing)
  (let* ((spec (tracing-spec tracing))
         (others (and (tracing-wherein tracing)
                      (subset #'(lambda (other)
                                  (and (tracing-wherein other)
                                       (not (equal (tracing-wherein other) (tracing-wherein tracing)))))
                              (tracings-of spec)))))
    (trace-remove spec)
    (let ((compile-encapsulations-flag (or trace-compile-flag compile-encapsulations-flag)))
      (encapsulate (unencapsulate-function-spec spec 'trace) spec 'trace
                   `(traced-call ',(cons tracing others) ,encapsulated-function arglist)))
    (setq *tracings* `(,tracing ,@others ,@*tracings*))
    spec))

(defun remove-encapsulation (spec type)
  (when (fdefinedp spec)
    (let* ((place (unencapsulate-function-spec spec type))
           (inner (unencapsulate-function-spec place (list type))))
      (unless (equal place inner) (store-definition place (fdefinition inner))))))

(defun trace-remove (spec)
  (unless (function-spec-p spec) (ferror ':invalid-function-spec "~S is not a function spec" spec))
  (remove-encapsulation spec 'trace)
  (setq *tracings* (subset-not #'(lambda (tracing) (equal (tracing-spec tracing) spec)) *tracings*))
  spec)

(defun (:property trace encapsulation-grind-function) (spec ignore)
  (dolist (tracing (tracings-of spec))
    (format t "~&;~S is traced~@[ with~{ ~S~}~]~%" spec (tracing-options tracing))))

;;; Calling

(defun running-function-p (spec)
  (dolist (frame (eh:sg-frames current-stack-group))
    (if (equal (recorded-name (cdr frame)) spec) (return t))))

(defun traced-call (tracings function arguments)
  (let ((tracing (and (not *inside-trace*)
                      (dolist (tracing tracings)
                        (if (or (null (tracing-wherein tracing)) (running-function-p (tracing-wherein tracing)))
                            (return tracing))))))
    (if tracing (trace-through tracing function arguments) (apply function arguments))))

(defun trace-through (tracing function arguments)
  (let* ((*trace-calls* (cons tracing *trace-calls*))
         (level (length (subset #'(lambda (other) (eq other tracing)) *trace-calls*)))
         (pdl (tracing-argpdl tracing)))
    (progv (and pdl (list pdl)) (and pdl (list (cons (list level (tracing-spec tracing) arguments) (symeval pdl))))
      (setq arguments (progv '(arglist) (list arguments) (trace-enter tracing level) (symeval 'arglist)))
      (let ((results (multiple-value-list
                       (if (tracing-step-p tracing)
                           (call-stepping #'(lambda () (apply function arguments)))
                         (apply function arguments)))))
        (values-list (progv '(arglist values) (list arguments results) (trace-exit tracing level) (symeval 'values)))))))

(defun trace-eval (form)
  (let ((*inside-trace* t) (evalhook nil))
    (eval form)))

(defun trace-enter (tracing level)
  (cond ((not (every (tracing-entry-conditions tracing) #'trace-eval)))
        ((tracing-error-p tracing)
         (cerror ':yes nil ':trace-error-break "~S was entered, with the arguments ~:S"
                 (tracing-spec tracing) (symeval 'arglist)))
        (t (trace-print tracing level "ENTER" (tracing-arguments-p tracing) (symeval 'arglist)
                        (tracing-entry-prints tracing) (tracing-entry-list tracing))))
  (if (trace-eval (tracing-break tracing)) (break-loop (tracing-spec tracing))))

(defun trace-exit (tracing level)
  (when (and (not (tracing-error-p tracing)) (every (tracing-exit-conditions tracing) #'trace-eval))
    (trace-print tracing level "EXIT" (tracing-values-p tracing) (symeval 'values)
                 (tracing-exit-prints tracing) (tracing-exit-list tracing)))
  (if (trace-eval (tracing-exit-break tracing)) (break-loop (tracing-spec tracing))))

(defun trace-print (tracing level event usual-p objects prints listed)
  (when (or usual-p prints listed (tracing-trailing-forms tracing))
    (let ((*inside-trace* t))
      (format trace-output "~&~VA(~D ~A ~S~@[:~{ ~S~}~]~{ \\ ~S~}~@[ \\~{ ~S~}~]~@[ ////~{ ~S~}~])~%"
              (* 2 (min (1- (length *trace-calls*)) *deepest-trace-indentation*)) ""
              level event (tracing-spec tracing) (and usual-p objects)
              (mapcar #'trace-eval prints)
              (mapcar #'trace-eval listed)
              (mapcar #'trace-eval (tracing-trailing-forms tracing))))))

(dolist (name '(traced-call trace-through trace-enter trace-exit trace-eval))
  (putprop name t ':error-reporter))
