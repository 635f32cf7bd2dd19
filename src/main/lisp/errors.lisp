;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: mapping -*-
;;; Conditions and errors (section 26.1). A handler runs on top of the frame that erred,
;;; with every binding still in force. An error that no handler takes goes to the
;;; innermost ERRSET, or else to the debugger, or else is reported and aborts to top level.
;;;
;;; The same forms serve later Zetalisp, whose handlers take a condition object. What that
;;; needs is in later/signalling.lisp, and runs only for a program that uses it.

(si:public signal condition-bind ferror cerror error error-restart check-arg check-arg-type
           errset catch-error err eh:return-value eh:condition-name)

(defvar eh:condition-handlers nil
  "A list of (conditions function . arguments), innermost first. Nil stands for every condition.")

(defvar eh:condition-default-handlers nil
  "Like EH:CONDITION-HANDLERS, for those that are asked last.")

(defvar *errset-handlers* nil
  "The handlers that are outside the innermost ERRSET.")

(defvar *errset* nil
  "Inside an ERRSET, :print or :quiet.")

(defvar errset nil
  "If true, an ERRSET does not catch errors.")

(defvar *debugger-hook* nil
  "Nil, or a function that gets the arguments of SIGNAL-ERROR when nothing else takes an error.
It may return what a handler returns.")

(defun handler-binding-form (variable test clauses body)
  (let ((handlers `(list* ,@(mapcar #'(lambda (clause)
                                        (if (or (atom clause) (atom (cdr clause)))
                                            (ferror ':invalid-form "~S is not a list of conditions and a handler" clause))
                                        `(list ',(car clause) ,@(cdr clause)))
                                    clauses)
                          ,variable)))
    `(let ((,variable ,(if (eq test t) handlers `(if ,test ,handlers ,variable))))
       ,@body)))

(defmacro condition-bind (clauses &body body)
  "Evaluates a body with handlers for some conditions."
  (handler-binding-form 'eh:condition-handlers t clauses body))

(defun later-condition-p (designator)
  "Whether something is a condition object, or the name of a way to make one."
  (or (instancep designator)
      (and (symbolp designator) (getl designator '(flavor signal-maker)) (signal-name-p designator))))

(defun signal (condition &rest arguments)
  "Calls the handlers of a condition until one returns a true first value, and returns its first two values."
  (if (later-condition-p condition)
      (signal-condition (condition-for condition arguments))
    (let ((results (call-handlers condition arguments nil nil)))
      (and results (values (car results) (cadr results))))))

(defun conditions-cover-p (conditions names)
  (if (listp conditions)
      (dolist (name conditions) (if (memq name names) (return t)))
    (or (null conditions) (memq conditions names))))

(defun signalled-names (name error-p condition)
  (cond (condition (funcall condition ':condition-names))
        ((and (symbolp name) (get name 'standard-condition)) (standard-condition-names name))
        (error-p (list name 'ferror 'error 'condition))
        (t (list name 'condition))))

(defun fourth-edition-handler-p (entry name arguments object-p)
  "Whether a handler takes the condition's name and arguments. If not, it takes a condition object."
  (and (null (cddr entry))
       (let ((info (args-info (cadr entry))))
         (or (> (ldb %%arg-desc-min-args info) 1)
             (and (not object-p)
                  (conditions-cover-p (car entry) (list name))
                  (or (bit-test (logior %arg-desc-evald-rest %arg-desc-quoted-rest) info)
                      (> (ldb %%arg-desc-max-args info) (length arguments))))))))

(defun call-handlers (name arguments error-p given-condition)
  "A list of the values of the handler that takes a condition, or nil. The second value is the object, if one was made.
An ERRSET hides the handlers of objects that are outside it, since later Zetalisp's was itself a handler."
  (do ((rest eh:condition-handlers (cdr rest))
       (names (and eh:condition-handlers (signalled-names name error-p given-condition)))
       (condition given-condition)
       (hidden-p nil))
      ((null rest)
       (and eh:condition-default-handlers
            (not (and error-p (errset-active-p)))
            (let ((eh:condition-handlers eh:condition-default-handlers) (eh:condition-default-handlers nil))
              (call-handlers name arguments error-p given-condition))))
    (if (and error-p (errset-active-p) (eq rest *errset-handlers*)) (setq hidden-p t))
    (when (conditions-cover-p (caar rest) names)
      (let* ((eh:condition-handlers (cdr rest))
             (entry (car rest))
             (results (multiple-value-list
                        (cond ((fourth-edition-handler-p entry name arguments given-condition)
                               (lexpr-funcall (cadr entry) name arguments))
                              ((not hidden-p)
                               (or condition (setq condition (plain-condition name arguments error-p)))
                               (lexpr-funcall (cadr entry) condition (cddr entry)))))))
        (if (car results) (return results condition))))))

(defun signal-error (name proceedable restartable function control parameters)
  "Returns the value to proceed with, and true if that is to be the erring function's result instead."
  (multiple-value-bind (results condition)
      (let ((arguments (list* control proceedable restartable function parameters)))
        (call-handlers name arguments t (and (later-condition-p name) (plain-condition name arguments t))))
    (or results
        (setq results (multiple-value-list (unhandled-error name proceedable restartable function control parameters))))
    (let ((action (car results)) (value (cadr results)))
      (cond ((name-is action 'return-value) (values value t))
            ((name-is action 'return)
             (if proceedable value (refuse-handler "A handler tried to proceed from an error that cannot be proceeded"
                                                   control parameters)))
            ((name-is action 'error-restart)
             (if restartable
                 (*throw 'error-restart value)
               (refuse-handler "A handler tried to restart an error that cannot be restarted" control parameters)))
            (condition (values (proceed-from-error condition action (cdr results))))
            (t (refuse-handler (format nil "A handler returned ~S, which is no way to recover from an error" action)
                               control parameters))))))

(defun refuse-handler (complaint control parameters)
  "The handlers are not asked again, since the same one would give the same answer."
  (let ((eh:condition-handlers nil) (eh:condition-default-handlers nil))
    (ferror nil "~A: ~A" complaint (error-message control parameters))))

(defun error-message (control parameters)
  (lexpr-funcall #'format nil control parameters))

(defun errset-active-p ()
  (and *errset* (not errset)))

(defun unhandled-error (condition proceedable restartable function control parameters)
  "Returns only if the debugger chooses a way to recover, and then as a handler would."
  (when (errset-active-p)
    (when (eq *errset* ':print)
      (let ((*errset* ':quiet))
        (format error-output "~&>>ERROR: ~A~%" (error-message control parameters))))
    (*throw 'errset-catch nil))
  (multiple-value-bind (action value)
      (and *debugger-hook*
           (funcall *debugger-hook* condition proceedable restartable function control parameters))
    (if action
        (values action value)
      (report-error condition proceedable function control parameters))))

(defconst *type-predicates*
  '(("a list" . listp) ("a cons" . listp) ("a symbol" . symbolp) ("a number" . numberp) ("a fixnum" . fixnump)
    ("an integer" . fixp) ("a string" . stringp) ("an array" . arrayp) ("a locative" . locativep)
    ("a function" . functionp) ("an instance" . instancep))
  "The type names for the machine's commonest descriptions of a wrong argument.")

(defun signal-machine-error (condition proceedable function control parameters)
  (when (and (eq condition ':wrong-type-argument) (null (car parameters)))
    (setq parameters (cons (cdr (assoc (cadddr parameters) *type-predicates*)) (cdr parameters))))
  (signal-error condition proceedable nil function control parameters))

(defun signal-program-error (condition proceedable restartable control parameters)
  ;; Finding the caller walks the stack, which an ERRSET alone has no use for.
  (values (signal-error condition proceedable restartable
                        (and (or eh:condition-handlers *debugger-hook*) (erring-function))
                        control parameters)))

(defun ferror (condition &optional (control "An error was signalled" control-p) &rest parameters)
  "Signals an error that cannot be proceeded, with a message for FORMAT. The condition may be left out."
  (if (stringp condition)
      (signal-program-error nil nil nil condition (and control-p (cons control parameters)))
    (signal-program-error condition nil nil control parameters)))

(defun cerror (proceedable restartable &rest more)
  "Signals an error, and returns the value with which a handler proceeds."
  (declare (arglist proceedable restartable condition control &rest parameters))
  (if (and (stringp proceedable) (stringp restartable))
      ;; Common Lisp's arguments, of which the first says what proceeding does.
      (signal-program-error nil ':no-action nil restartable more)
    (signal-program-error (car more) proceedable restartable (or (cadr more) "An error was signalled") (cddr more))))

(defun error (message &rest more)
  "Signals an error in Maclisp's way, which can be proceeded if INTERRUPT names a condition.
It also takes the arguments of MAKE-CONDITION, or a control string and its parameters."
  (declare (arglist message &optional object interrupt))
  (cond ((later-condition-p message) (signal-fatally message more))
        ((and more (stringp message) (string-search-char #/~ message)) (signal-program-error nil nil nil message more))
        (t (let ((interrupt (cadr more)))
             (cerror (not (null interrupt)) nil
                     (or (and (symbolp interrupt) (get interrupt 'eh:condition-name)) interrupt)
                     (if more "~S ~A" "~*~A")
                     (car more) message)))))

(defun restart-specification-p (form)
  "Whether the first subform of ERROR-RESTART is later Zetalisp's (conditions control parameters...)."
  (and (listp form) (listp (cdr form)) (stringp (cadr form))
       (if (listp (car form)) (neq (caar form) 'lambda) (or (null (car form)) (later-condition-p (car form))))))

(defmacro error-restart (&body body)
  "Evaluates a body, and starts it again whenever an error in it is restarted."
  (if (and (cdr body) (restart-specification-p (car body)))
      `(error-restart-if t ,@body)
    (restarting-form body)))

(defun restarting-form (body)
  (let ((again (gensym)))
    `(prog ()
        ,again (*catch 'error-restart (return (progn ,@body)))
           (go ,again))))

;;; Checking arguments

(defun replace-argument (type value name description)
  (cerror t nil ':wrong-type-argument "The argument ~2G~A was ~1G~S, which is not ~3G~A"
          type value name description))

(defun wrong-type (value description)
  "For the library's own checks. The description completes /"is not/"."
  (ferror ':wrong-type-argument "~1G~S is not ~3G~A" nil value nil description))

(defmacro check-arg (variable predicate description &optional (type (and (atom predicate) predicate)))
  "Signals an error until a variable satisfies a predicate, which is a function's name or a form."
  `(do () (,(if (atom predicate) (list predicate variable) predicate) ,variable)
     (setq ,variable (replace-argument ',type ,variable ',variable ,description))))

(defmacro check-arg-type (variable type &optional description)
  "Signals an error until a variable is of a type, as TYPEP judges it."
  `(check-arg ,variable (typep ,variable ',type) ,(or description `(type-description ',type)) ,type))

(defun type-description (type)
  (cond ((name-is type 'fix) "an integer")
        ((name-is type 'float) "a floating-point number")
        ((name-is type 'null) "nil")
        (t (let ((name (string-downcase (format nil "~A" (if (symbolp type) (get-pname type) type)))))
             (format nil (if (memq (aref name 0) '(#/a #/e #/i #/o #/u)) "an ~A" "a ~A") name)))))

(dolist (name '(signal call-handlers signal-error signal-machine-error signal-program-error refuse-handler unhandled-error
                ferror cerror error replace-argument wrong-type top-level-form))
  (putprop name t ':error-reporter))

;;; Errset

(defun errset-expand (form print-p)
  `(*catch 'errset-catch
     (let ((*errset* (if ,print-p ':print ':quiet))
           (*errset-handlers* eh:condition-handlers))
       ,form)))

(defmacro errset (form &optional (print-p t))
  "A list of the form's value, or nil if it gets an error."
  `(values ,(errset-expand `(list ,form) print-p)))

(defmacro catch-error (form &optional (print-p t))
  "The form's value and nil, or nil and t if it gets an error."
  (let ((value (gensym)) (finished (gensym)))
    `(let ((,value nil) (,finished nil))
       ,(errset-expand `(setq ,value ,form ,finished t) print-p)
       (values ,value (not ,finished)))))

(defun err (&optional value)
  "Makes the innermost ERRSET return a value."
  (*throw 'errset-catch value))
