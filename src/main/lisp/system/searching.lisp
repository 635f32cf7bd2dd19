;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: packages methods -*-
;;; Searching the world for names and for their users (section 31.1).

(si:public who-calls who-uses what-files-call apropos where-is unbound-function)

(defun symbols-under (pkg predicate)
  "The distinct symbols of a package and those under it that satisfy a predicate, in alphabetical order."
  (let ((seen (make-hash-table)) (found nil))
    (mapatoms-all #'(lambda (symbol)
                      (when (and (not (gethash symbol seen)) (funcall predicate symbol))
                        (puthash symbol t seen)
                        (push symbol found)))
                  (or pkg pkg-global-package))
    (sort found #'string-lessp)))

(defun known-arglist (function)
  "A list of a function's argument list, or nil if its definition is not a function."
  (pkg-bind "SI" (errset (arglist function) nil)))

(defun shown-parameters (lambda-list)
  "A lambda list without default values and auxiliary variables, which are the operator's own business."
  (do ((rest lambda-list (cdr rest))
       (optional-p nil)
       (shown nil))
      ((or (atom rest) (eq (car rest) '&aux))
       (nreconc shown (and rest (atom rest) (list '&rest rest))))
    (let ((item (car rest)))
      (if (memq item '(&optional &key)) (setq optional-p t))
      (or (memq item '(&quote &eval &functional))
          (push (if (and optional-p (listp item)) (car item) item) shown)))))

(defun arglist-text (arguments)
  (if arguments (format nil "~A" arguments) "()"))

(defun operator-kind (symbol)
  (cond ((and (listp (fsymeval symbol)) (eq (car (fsymeval symbol)) 'macro)) "Macro")
        ((and (functionp symbol t) (not (functionp symbol))) "Special form")
        (t "Function")))

(defun apropos (string &optional pkg)
  "Prints and returns the symbols whose names contain a string."
  (let* ((key (string string))
         (found (symbols-under pkg #'(lambda (symbol) (string-search key (get-pname symbol))))))
    (dolist (symbol found found)
      (format t "~&~S" symbol)
      (if (fboundp symbol)
          (format t " - ~A ~A" (operator-kind symbol) (arglist-text (car (known-arglist symbol)))))
      (if (and (boundp symbol) (neq (symbol-package symbol) pkg-keyword-package))
          (princ (if (fboundp symbol) ", Bound" " - Bound")))
      (terpri))))

(defun where-is (pname &optional pkg)
  "Prints the packages that have a symbol of a name, and returns those symbols."
  (let ((name (if (stringp pname) (string-upcase pname) (string pname)))
        (found nil))
    (dolist (owner (pkg-tree (pkg-find-package (or pkg pkg-global-package))) (nreverse found))
      (multiple-value-bind (symbol present) (intern-local-soft name owner)
        (when present
          (format t "~&~A is in package ~A.~%" name (pkg-name owner))
          (or (memq symbol found) (push symbol found)))))))

;;; Callers

(defun interpreted-references (code)
  "Every symbol in some list structure, which may be circular."
  (do ((seen (make-hash-table))
       (references nil)
       (pending (list code)))
      ((null pending) references)
    (let ((item (pop pending)))
      (unless (gethash item seen)
        (puthash item t seen)
        (cond ((listp item) (setq pending (list* (car item) (cdr item) pending)))
              ((symbolp item) (push (cons item ':mention) references)))))))

(defun definition-references (definition)
  "An alist from the symbols that a definition uses to the ways in which it does."
  (cond ((or (closurep definition) (entityp definition)) (definition-references (closure-function definition)))
        ((select-method-alist definition)
         (do ((rest (select-method-alist definition) (cdr rest))
              (references nil (nconc (definition-references (cdar rest)) references)))
             ((atom rest) references)))
        ((and definition (symbolp definition)) (list (cons definition ':function)))
        ((atom definition) (compiled-references definition))
        ((eq (car definition) 'macro) (definition-references (cdr definition)))
        ((lambda-expression-p definition) (interpreted-references (lambda-list-and-body definition)))
        (t (interpreted-references definition))))

(defun function-specs-of (symbol)
  "The specs of a symbol's definition, of the functions among its properties, and of its methods."
  (nconc (and (fboundp symbol) (list symbol))
         (do ((rest (plist symbol) (cddr rest))
              (specs nil))
             ((atom rest) specs)
           (let ((spec `(:property ,symbol ,(car rest))))
             (if (equal (recorded-name (cadr rest)) spec) (push spec specs))))
         (mapcar #'(lambda (method)
                     `(:method ,symbol ,@(and (method-type method) (list (method-type method)))
                               ,(method-operation method)
                               ,@(and (method-suboperation method) (list (method-suboperation method)))))
                 (and (get symbol 'flavor) (flavor-defined-methods (get symbol 'flavor))))))

(defun find-callers (x pkg receiver)
  "Calls RECEIVER with each function spec that uses X, and an alist of its uses."
  (let ((targets (if (listp x) x (list x))))
    (dolist (target targets) (check-arg target symbolp "a symbol"))
    (dolist (symbol (symbols-under pkg #'(lambda (symbol) (or (fboundp symbol) (plist symbol)))))
      (dolist (spec (function-specs-of symbol))
        (let ((uses nil))
          (dolist (use (definition-references (basic-definition spec)))
            (if (and (or (memq (car use) targets)
                         (and (memq 'unbound-function targets) (eq (cdr use) ':function) (not (fboundp (car use)))))
                     (not (member use uses)))
                (push use uses)))
          (if uses (funcall receiver spec (nreverse uses))))))))

(defun who-calls (x &optional pkg)
  "Prints and returns the functions that use a symbol, or any of a list. UNBOUND-FUNCTION finds calls of undefined ones."
  (let ((callers nil))
    (find-callers x pkg
                  #'(lambda (spec uses)
                      (push spec callers)
                      (format t "~&~S" spec)
                      (dolist (use uses)
                        (or (eq use (car uses)) (princ ","))
                        (if (eq (cdr use) ':mention)
                            (format t " mentions ~S" (car use))
                          (format t " uses ~S as a ~A" (car use) (string-downcase (string (cdr use))))))
                      (format t ".~%")))
    (nreverse callers)))

(deff who-uses #'who-calls)

(defun what-files-call (x &optional pkg)
  "The files that define the functions that WHO-CALLS would find."
  (let ((files nil))
    (find-callers x pkg
                  #'(lambda (spec ignore)
                      (let ((file (get-source-file-name spec 'defun)))
                        (if (and file (not (member file files))) (push file files)))))
    (nreverse files)))
