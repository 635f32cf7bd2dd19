;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: later-places -*-
;;; The classes that came before Flavors, made of flavors. The value of a class's name is an
;;; object that answers :NEW. An instance answers :NAME and :NAME<- for each variable.

(si:public defclass object-class)

(defun make-class-object (name)
  #'(lambda (operation &rest variables-and-values)
      (selectq operation
        (:new (let ((instance (make-instance name)))
                (dolist (pair (plist-pairs variables-and-values))
                  (funcall instance (keyword-named (string-append (car pair) "<-")) (cdr pair)))
                (send-if-handles instance ':born)
                instance))
        (:class-symbol name)
        (otherwise (ferror ':unclaimed-message "The class ~S does not handle ~S" name operation)))))

(defmacro defclass (name superclasses variables &optional ignore)
  "Defines a class with instance variables, which inherits from another or from a list of others."
  `(progn 'compile
          (defflavor ,name ,(mapcar #'(lambda (variable) (list variable nil)) variables)
                     ,(remq 'object-class (if (listp superclasses) superclasses (and superclasses (list superclasses))))
                     :gettable-instance-variables)
          ,@(mapcar #'(lambda (variable)
                        `(defmethod (,name ,(keyword-named (string-append variable "<-"))) (new-value)
                           (setq ,variable new-value)))
                    variables)
          (defconst ,name (make-class-object ',name))
          ',name))
