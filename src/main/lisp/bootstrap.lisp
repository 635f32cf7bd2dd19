;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; MACRO and DEFUN, made from the special forms alone. Both expand into a call of
;;; DEFINE-FUNCTION. The one here knows only symbols and properties; functions.lisp replaces it.

(si:public macro defun defun-compatibility sys:function-spec-handler arglist return-list expr fexpr)

(fset 'define-function
      #'(named-lambda define-function (spec definition)
          (if (atom spec) (fset spec definition) (putprop (cadr spec) definition (caddr spec)))
          spec))

(define-function 'standard-function-spec
  #'(named-lambda standard-function-spec (name)
      "Turns Maclisp's (symbol property) into a :PROPERTY spec."
      (cond ((or (atom name) (atom (cdr name)) (nsymbolp (car name))) name)
            ((and (eq (car name) (keyword-named (car name)))
                  (or (cddr name) (get (car name) 'function-spec-handler)))
             name)
            ((and (cddr name) (get (keyword-named (car name)) 'function-spec-handler))
             (cons (keyword-named (car name)) (cdr name)))
            (t (list ':property (car name) (cadr name))))))

(define-function 'named-function
  #'(named-lambda named-function (head spec lambda-list-and-body)
      "A NAMED-LAMBDA or NAMED-SUBST, which records the local declarations that document it."
      (let ((arguments (assq 'arglist local-declarations))
            (results (assq 'return-list local-declarations)))
        `(,head ,(if (or arguments results (listp spec))
                     `(,spec ,@(and arguments (list arguments)) ,@(and results (list results)))
                   spec)
                ,(car lambda-list-and-body)
                ,@(body-with-block spec (cdr lambda-list-and-body))))))

(define-function 'definition-parts
  #'(named-lambda definition-parts (form)
      (if (or (atom (cdr form)) (atom (cddr form)))
          (ferror ':invalid-form "~S lacks a name or a lambda list" form))
      (cdr form)))

(define-function 'macro
  (cons 'macro
        #'(named-lambda macro (form)
            "Defines a macro by a function from the whole form to its expansion."
            (declare (arglist name lambda-list &rest body))
            (let ((spec (standard-function-spec (car (definition-parts form)))))
              `(define-function ',spec (cons 'macro #',(named-function 'named-lambda spec (cddr form))))))))

(define-function 'defun-compatibility
  #'(named-lambda defun-compatibility (parts)
      "The Zetalisp definition that the cdr of a Maclisp DEFUN stands for."
      (let ((name (car parts)) (type (cadr parts)) (rest (cddr parts)) (types '(expr fexpr macro)))
        (cond ((and (memq type types) rest))
              ((and (memq name types) type (symbolp type) rest) (setq name type type (car parts)))
              ((and (listp name) (listp (cdr name)) (memq (cadr name) types) (null (cddr name)))
               (setq type (cadr name) name (car name) rest (cdr parts)))
              (t (setq type 'expr rest (cdr parts))))
        (cond ((eq type 'expr) `(defun ,name ,@rest))
              ((eq type 'macro) `(macro ,name ,@rest))
              ;; A second parameter was Maclisp's binding context, which has no counterpart.
              (t `(defun ,name (&quote &rest ,(or (caar rest) 'ignore) ,@(and (cdar rest) `(&aux ,@(cdar rest))))
                    ,@(cdr rest)))))))

(macro defun (form)
  "Defines a function."
  (declare (arglist name lambda-list &rest body))
  (let ((standard (defun-compatibility (definition-parts form))))
    (if (eq (car standard) 'macro)
        standard
      (let ((spec (standard-function-spec (cadr standard))))
        `(define-function ',spec #',(named-function 'named-lambda spec (cddr standard)))))))
