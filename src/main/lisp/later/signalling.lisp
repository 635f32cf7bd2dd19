;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: standard-conditions -*-
;;; Signalling condition objects, and proceeding from them. A handler proceeds by returning a
;;; proceed type and its arguments. A local type makes the signaller return; any other belongs
;;; to a resume handler, which throws.

(si:public signal-condition signal-proceed-case fsignal check-type assert eh:invoke-resume-handler)

(defvar eh:condition-resume-handlers nil
  "A list of (conditions proceed-type predicate format-arguments function . arguments), innermost first.")

;;; What errors.lisp needs

(defun signal-name-p (name)
  (or (get name 'signal-maker) (condition-flavor-p name)))

(defun standard-condition-names (keyword)
  (flavor-condition-names (get keyword 'standard-condition)))

(defun plain-condition (name arguments error-p)
  "The object for a condition that was signalled by name, given the other arguments of a 4th-edition handler."
  (cond (error-p
         (let ((condition (condition-with-message name 'ferror (car arguments) (cddddr arguments))))
           (or (send condition ':getl '(:function)) (send condition ':putprop (cadddr arguments) ':function))
           (send condition ':set-local-proceed-types (proceed-types-for (cadr arguments) condition))
           condition))
        ((stringp (car arguments)) (condition-with-message name 'condition (car arguments) (cdr arguments)))
        (t (condition-with-message name 'condition nil arguments))))

(defun proceed-types-for (proceedable condition)
  "PROCEEDABLE is the first argument of CERROR."
  (cond ((eq proceedable t) (or (get (instance-type-name condition) 'condition-proceed-types) '(:new-value)))
        ((eq proceedable ':yes) '(:no-action))
        ((and proceedable (atom proceedable)) (list proceedable))
        (t proceedable)))

(defun proceed-from-error (condition proceed-type arguments)
  "What the signaller of an error returns, once a handler has chosen a proceed type."
  (check-proceed-type condition proceed-type arguments)
  (let ((name (car (send condition ':format-args)))
        (variable-p (condition-typep condition 'unbound-variable)))
    (cond ((not (and (symbolp name) (condition-typep condition 'cell-contents-error))) (car arguments))
          ((eq proceed-type ':no-action) (if variable-p (symeval name) (fsymeval name)))
          ((eq proceed-type ':store-new-value) (funcall (if variable-p #'set #'fset) name (car arguments)))
          (t (car arguments)))))

;;; Proceed types

(defun resume-handlers-for (condition)
  (let ((names (send condition ':condition-names)))
    (mapcan #'(lambda (entry)
                (and (conditions-cover-p (car entry) names)
                     (or (eq (caddr entry) t) (funcall (caddr entry) condition))
                     (list entry)))
            eh:condition-resume-handlers)))

(defun eh:invoke-resume-handler (condition &optional proceed-type &rest arguments)
  "Runs the innermost resume handler that applies to a condition and has the proceed type, if one is given."
  (dolist (entry (resume-handlers-for condition))
    (when (or (null proceed-type) (equal proceed-type (cadr entry)))
      (lexpr-funcall (nth 4 entry) condition (append (nthcdr 5 entry) arguments))
      (ferror nil "The resume handler for ~S returned" (cadr entry))))
  (and proceed-type (ferror nil "No resume handler has the proceed type ~S" proceed-type)))

(defun check-proceed-type (condition proceed-type arguments)
  "Returns only for a local type."
  (cond ((memq proceed-type (send condition ':local-proceed-types)))
        ((send condition ':proceed-type-p proceed-type)
         (lexpr-funcall #'eh:invoke-resume-handler condition proceed-type arguments))
        (t (refuse-handler (format nil "A handler returned ~S, which is not a proceed type" proceed-type)
                           "~A" (list condition)))))

(defmethod (basic-condition :proceed-types) ()
  (append local-proceed-types (mapcar #'cadr (resume-handlers-for self))))

(defmethod (basic-condition :proceed-type-p) (proceed-type)
  (not (null (member proceed-type (send self ':proceed-types)))))

(defmethod (basic-condition :default :proceed) (proceed-type &rest arguments)
  (values-list (cons proceed-type arguments)))

;;; Signalling

(defun signal-condition (condition &optional (proceed-types (own-proceed-types condition))
                         (invoke-debugger (errorp condition)))
  "Offers a condition to its handlers. Returns the proceed type that one chose, and its arguments; or nil."
  (let* ((name (car (send condition ':condition-names)))
         (error-p (errorp condition))
         (function (and error-p (erring-function))))
    (send condition ':set-local-proceed-types proceed-types)
    (let ((results (or (call-handlers name
                                      (if error-p
                                          (list "~A" (not (null proceed-types)) nil function condition)
                                        (list condition))
                                      error-p condition)
                       (and invoke-debugger
                            (multiple-value-list
                              (unhandled-error name (car proceed-types) nil function "~A" (list condition)))))))
      (cond ((null results) (and (null proceed-types) (resume-by-default condition)))
            ((name-is (car results) 'return-value) (cadr results))
            ((and proceed-types (name-is (car results) 'return)) (values (car proceed-types) (cadr results)))
            (t (check-proceed-type condition (car results) (cdr results))
               (values-list results))))))

(defun own-proceed-types (condition)
  (check-arg condition (instance-typep condition 'basic-condition) "a condition" condition)
  (distinct (append (send condition ':local-proceed-types) (send condition ':proceed ':which-operations))))

(defun resume-by-default (condition)
  (when (condition-typep condition 'abort)
    (eh:invoke-resume-handler condition)
    (%abort)))

(defun condition-for (designator arguments)
  (if (instancep designator) designator (lexpr-funcall #'make-condition designator arguments)))

(defun signal-fatally (designator arguments)
  (signal-condition (condition-for designator arguments) nil t))

(defun fsignal (control &rest parameters)
  "Signals an error from which one can proceed, with no value."
  (signal-program-error nil ':no-action nil control parameters)
  nil)

(dolist (name '(signal-condition signal-fatally fsignal))
  (putprop name t ':error-reporter))

(defmacro signal-proceed-case ((variables signal-name &rest arguments) &body clauses)
  "Signals a condition with a proceed type for each clause, and runs the one chosen, or else that for nil."
  (let ((type (gensym)))
    `(multiple-value-bind (,type ,@variables)
         (signal-condition (condition-for ,signal-name (list ,@arguments))
                           ',(delq nil (mapcan #'(lambda (clause) (append (clause-names clause) nil)) clauses)))
       (selectq ,type ,@(mapcar #'(lambda (clause) (cons (clause-names clause) (cdr clause))) clauses)))))

(defun clause-names (clause)
  (cond ((atom clause) (ferror ':invalid-form "The clause ~S is not a list" clause))
        ((listp (car clause)) (car clause))
        (t (list (car clause)))))

;;; Checks

(defmacro check-type (place type &optional description)
  "Signals an error until a place holds an object of a type."
  `(do () ((typep ,place ',type) nil)
     (setf ,place (replace-argument ',type ,place ',place ,(or description `(type-description ',type))))))

(defmacro assert (test &optional ignore (control "The assertion ~S failed" control-p) &rest parameters)
  "Signals an error until a form is true. The list of places is not used."
  (declare (arglist test &optional places control &rest parameters))
  `(do () (,test nil)
     (cerror t nil ':failed-assertion ,control ,@(if control-p parameters `(',test)))))
