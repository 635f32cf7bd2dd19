;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: control -*-
;;; The mapping functions (section 4.4). One generator writes the loop, both for the
;;; functions themselves and for the compiler to put in place of a call.

(si:public map mapc maplist mapcar mapcon mapcan open-code-map-switch)

(defvar open-code-map-switch t
  "If true, a call of a mapping function on a lambda expression compiles into a loop.")

(defun list-extension (combiner form head end)
  "Code to add FORM's value, as LIST or NCONC would, to the list in HEAD, whose last cons is in END."
  (let ((piece (gensym)))
    `(let ((,piece ,(if (eq combiner 'list) `(ncons ,form) form)))
       (if ,end (rplacd ,end ,piece) (setq ,head ,piece))
       ,(if (eq combiner 'list)
            `(setq ,end ,piece)
          `(if (listp ,piece) (setq ,end (last-cons ,piece)))))))

(defun mapping-loop (combiner bindings test call step)
  "A loop that evaluates CALL and STEP while TEST is true. COMBINER is LIST, NCONC, or a form for the value."
  (let ((collect-p (memq combiner '(list nconc))) (head (gensym)) (end (gensym)) (next (gensym)))
    `(let (,@bindings ,@(and collect-p (list head end)))
       (prog t ()
          ,next
             (when ,test
               ,(if collect-p (list-extension combiner call head end) call)
               ,step
               (go ,next)))
       ,(if collect-p head combiner))))

(defun mapping-expand (part combiner head lists)
  "A loop over the forms LISTS that evaluates HEAD, the start of a call, on the PART of each tail."
  (let ((first (gensym)) bindings tails arguments steps)
    (dolist (form (reverse (cons first (cdr lists))))
      (let ((tail (gensym)))
        (setq bindings (cons (list tail form) bindings)
              tails (cons tail tails)
              arguments (cons (list part tail) arguments)
              steps (list* tail `(cdr ,tail) steps))))
    `(let ((,first ,(car lists)))
       ,(mapping-loop (or combiner first) bindings `(and ,@tails) (append head arguments) `(setq ,@steps)))))

(defun mapping-parts (part tails)
  (let ((parts nil))
    (dolist (tail tails (nreverse parts))
      (setq parts (cons (funcall part tail) parts)))))

(defun append-optimizer (name optimizer)
  (let ((optimizers (get name 'compiler:optimizers)))
    (unless (memq optimizer optimizers)
      (putprop name (append optimizers (list optimizer)) 'compiler:optimizers))))

(defun built-in-p (name)
  (and (fboundp name) (eq (fsymeval name) (get name 'built-in-definition))))

(defun lambda-after-p (operator form)
  (and (listp form) (eq (car form) operator) (listp (cadr form)) (eq (caadr form) 'lambda)))

(defun functional-optimize (form)
  "Treats a quoted lambda expression like one after FUNCTION, where a built-in function expects a function."
  (let ((tail (nthcdr (get (car form) 'functional-argument) form)))
    (if (and (lambda-after-p 'quote (car tail)) (built-in-p (car form)))
        `(,@(ldiff form tail) #',(cadar tail) ,@(cdr tail))
      form)))

(defun declare-functional (position names)
  (dolist (name names)
    (putprop name (fsymeval name) 'built-in-definition)
    (putprop name position 'functional-argument)
    (append-optimizer name 'functional-optimize)))

(defun mapping-optimize (form)
  (let ((mapper (get (car form) 'mapper)))
    (if (and open-code-map-switch (cddr form) (lambda-after-p 'function (cadr form)) (built-in-p (car form)))
        (mapping-expand (car mapper) (cadr mapper) (cdadr form) (cddr form))
      form)))

(defmacro define-mapper (name part combiner documentation)
  "PART is CAR to map over elements and PROGN to map over tails."
  `(progn
     (defun ,name (function &optional (list nil list-p) &rest more)
       ,documentation
       (declare (arglist function &rest lists))
       (cond ((and list-p (null more)) ,(mapping-expand part combiner '(funcall function) '(list)))
             ((and more (null (cdr more)))
              ,(mapping-expand part combiner '(funcall function) '(list (car more))))
             (t ,(mapping-loop (or combiner '(progn list))
                               '((tails (and list-p (cons list more))))
                               '(not (memq nil tails))
                               `(apply function ,(if (eq part 'car) '(mapping-parts #'car tails) 'tails))
                               '(setq tails (mapping-parts #'cdr tails))))))
     (putprop ',name '(,part ,combiner) 'mapper)
     (declare-functional 1 '(,name))
     (append-optimizer ',name 'mapping-optimize)))

(define-mapper mapc car nil "Calls a function on the elements of some lists, and returns the first list.")
(define-mapper map progn nil "Calls a function on the tails of some lists, and returns the first list.")
(define-mapper mapcar car list "A list of the results of a function on the elements of some lists.")
(define-mapper maplist progn list "A list of the results of a function on the tails of some lists.")
(define-mapper mapcan car nconc "Like MAPCAR, but joins the results with NCONC.")
(define-mapper mapcon progn nconc "Like MAPLIST, but joins the results with NCONC.")
