;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Just enough of MACRO and DEFUN to write the rest of the library, starting from the
;;; special forms alone. functions.lisp replaces both.

(si:public macro defun)

(fset 'macro
      (cons 'macro
            #'(named-lambda macro (form)
                `(fset ',(cadr form) (cons 'macro #'(named-lambda ,@(cdr form)))))))

(macro defun (form)
  `(progn (fset ',(cadr form) #'(named-lambda ,@(cdr form)))
          ',(cadr form)))
