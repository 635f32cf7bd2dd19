;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: signalling -*-
;;; The forms that catch conditions, and those that offer to resume from them. Each one that
;;; throws makes a fresh tag, so that a throw reaches the very form whose handler ran.

(si:public condition-case condition-case-if condition-call condition-call-if ignore-errors
           condition-bind-if condition-bind-default condition-bind-default-if
           with-open-file-case with-open-stream-case condition-resume condition-resume-if
           catch-error-restart catch-error-restart-if error-restart-if error-restart-loop)

(defmacro condition-bind-if (test clauses &body body)
  "Like CONDITION-BIND, if a form is true; the body runs in any case."
  (handler-binding-form 'eh:condition-handlers test clauses body))

(defmacro condition-bind-default (clauses &body body)
  "Like CONDITION-BIND, for handlers that are asked after all the ordinary ones."
  (handler-binding-form 'eh:condition-default-handlers t clauses body))

(defmacro condition-bind-default-if (test clauses &body body)
  "Like CONDITION-BIND-DEFAULT, if a form is true."
  (handler-binding-form 'eh:condition-default-handlers test clauses body))

;;; Catching

(defun throw-condition (condition tag)
  (*throw tag condition))

(defun catching-form (test conditions handler variables form clauses)
  "CLAUSES are those of a COND, to be tried once HANDLER has thrown, and perhaps one for :NO-ERROR."
  (let ((tag (gensym))
        (outcome (gensym))
        (no-error (assq ':no-error clauses)))
    `(let ((,outcome (let ((,tag (ncons nil)))
                       (*catch ,tag
                         (condition-bind-if ,test ((,conditions ,handler ,tag))
                           (multiple-value-list ,form))))))
       (if (instancep ,outcome)
           (let ((.condition. ,outcome) ,@(and variables `((,(car variables) ,outcome))))
             .condition. ,(car variables)
             (cond ,@(remq no-error clauses)))
         ,(if no-error
              `(multiple-value-bind ,variables (values-list ,outcome) ,@variables nil ,@(cdr no-error))
            `(values-list ,outcome))))))

(defun no-error-clause-p (clause)
  (name-is (car clause) 'no-error))

(defmacro condition-case-if (test variables form &body clauses)
  "Like CONDITION-CASE, if a form is true."
  (let ((names (mapcan #'(lambda (clause) (append (clause-names clause) nil)) clauses)))
    (catching-form test (or (mapcan #'(lambda (name) (and (not (name-is name 'no-error)) (list name))) names)
                            '(:no-error))
                   '#'throw-condition variables form
                   (mapcar #'(lambda (clause)
                               (if (no-error-clause-p clause)
                                   (cons ':no-error (cdr clause))
                                 `((condition-typep .condition. '(or ,@(clause-names clause))) nil ,@(cdr clause))))
                           clauses))))

(defmacro condition-case (variables form &body clauses)
  "Evaluates a form. A condition that a clause names ends it, and the clause runs with the first variable bound to that."
  `(condition-case-if t ,variables ,form ,@clauses))

(defmacro condition-call-if (test variables form &body clauses)
  "Like CONDITION-CALL, if a form is true."
  (catching-form test nil
                 `#'(lambda (.condition. .tag.)
                      (let ,(and variables `((,(car variables) .condition.)))
                        (and (or ,@(mapcar #'car (remq (assq ':no-error clauses) clauses)))
                             (*throw .tag. .condition.))))
                 variables form clauses))

(defmacro condition-call (variables form &body clauses)
  "Like CONDITION-CASE, but each clause begins with a form that tests the condition."
  `(condition-call-if t ,variables ,form ,@clauses))

(defmacro ignore-errors (&body body)
  "The value of a body and nil, or nil and the condition if it gets an error."
  (let ((value (gensym)))
    `(condition-case (,value) (progn ,@body)
       (error (values nil ,value))
       (:no-error (values ,value nil)))))

(defmacro with-open-stream-case ((variable form) &body clauses)
  "Like CONDITION-CASE around a form that opens a stream, which is closed after the :NO-ERROR clause."
  (let ((no-error (assq ':no-error clauses)))
    `(condition-case (,variable) ,form
       ,@(remq no-error clauses)
       (:no-error (with-open-stream (,variable ,variable) nil ,@(cdr no-error))))))

(defmacro with-open-file-case ((variable pathname &rest options) &body clauses)
  "Like WITH-OPEN-STREAM-CASE, for opening a file."
  `(with-open-stream-case (,variable (open-file ,pathname ,@options)) ,@clauses))

;;; Resuming

(defmacro condition-resume-if (test handler &body body)
  "Like CONDITION-RESUME, if a form is true."
  `(let ((eh:condition-resume-handlers
          (if ,test (cons ,handler eh:condition-resume-handlers) eh:condition-resume-handlers)))
     ,@body))

(defmacro condition-resume (handler &body body)
  "Evaluates a body with one more element in EH:CONDITION-RESUME-HANDLERS."
  `(condition-resume-if t ,handler ,@body))

(defun restart-handler (conditions format-arguments)
  "The list that describes a restart also serves as its proceed type and its tag."
  (list conditions format-arguments t format-arguments #'throw-condition format-arguments))

(defun restartable-form (test specification body)
  "A form whose value is a list of the body's values, or else the condition from which it was resumed."
  (let ((description (gensym)))
    `(let ((,description (list ,(cadr specification) ,@(cddr specification))))
       (*catch ,description
         (condition-resume-if ,test (restart-handler ',(car specification) ,description)
           (multiple-value-list (progn ,@body)))))))

(defmacro catch-error-restart-if (test specification &body body)
  "Like CATCH-ERROR-RESTART, if a form is true."
  (let ((outcome (gensym)))
    `(let ((,outcome ,(restartable-form test specification body)))
       (if (instancep ,outcome) (values nil t) (values-list ,outcome)))))

(defmacro catch-error-restart (specification &body body)
  "Evaluates a body. Resuming from the conditions in (conditions control parameters...) makes it return nil and t."
  `(catch-error-restart-if t ,specification ,@body))

(defmacro error-restart-if (test specification &body body)
  "Like CATCH-ERROR-RESTART-IF, but resuming starts the body again."
  (let ((outcome (gensym)) (again (gensym)))
    `(let ((,outcome nil))
       (prog t ()
          ,again (if (instancep (setq ,outcome ,(restartable-form test specification body))) (go ,again)))
       (values-list ,outcome))))

(defmacro error-restart-loop (specification &body body)
  "Evaluates a body over and over, until a RETURN. Resuming starts it again."
  `(do () (nil) ,(restartable-form t specification body)))
