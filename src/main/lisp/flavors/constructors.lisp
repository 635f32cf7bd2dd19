;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: instances -*-
;;; A compiled call of MAKE-INSTANCE whose flavor and keywords are constants has a site: a list
;;; that, once the call is hot, holds a function compiled for just those. It takes the values.

(si:public)

(defconst *calls-before-constructor* 100
  "Compiling costs more than this many general instantiations.")

(defsubst site-constructor (site) (car site))
(defsubst site-epoch (site) (cadr site))        ;When the constructor was made.
(defsubst site-calls (site) (caddr site))
(defsubst site-flavor-name (site) (cadddr site))
(defsubst site-keywords (site) (cddddr site))

(defsubst site-ready-p (site)
  (eq (site-epoch site) *flavor-epoch*))

(defun constant-symbol-form-p (form)
  (and (constant-form-p form) (symbolp (eval form))))

(defun make-instance-optimize (form)
  (do ((rest (cddr form) (cddr rest)) (keywords nil) (values nil))
      ((not (and (listp rest) (listp (cdr rest)) (constant-symbol-form-p (car rest))))
       (if (and (null rest) (cdr form) (constant-symbol-form-p (cadr form)) (built-in-p 'make-instance))
           `(let (,@(reverse values) (.site. ',(list* nil nil 0 (eval (cadr form)) (reverse keywords))))
              (if (site-ready-p .site.)
                  (funcall (site-constructor .site.) ,@(mapcar #'car (reverse values)))
                (instantiate-at-site .site. ,@(mapcar #'car (reverse values)))))
         form))
    (push (eval (car rest)) keywords)
    (push (list (gensym) (cadr rest)) values)))

(putprop 'make-instance #'make-instance 'built-in-definition)
(append-optimizer 'make-instance 'make-instance-optimize)

(defun instantiate-at-site (site &rest values)
  (let ((descriptor (ready-descriptor (find-flavor (site-flavor-name site)))))
    (when (and (zerop (remainder (incf (site-calls site)) *calls-before-constructor*))
               (constructible-p descriptor (site-keywords site)))
      (let ((epoch *flavor-epoch*))
        (setf (site-constructor site) (compiler:compile-lambda (constructor-lambda descriptor (site-keywords site))
                                                               'make-instance)
              (site-epoch site) epoch)))
    (new-instance descriptor (cons nil (mapcan #'list (site-keywords site) values)) t nil nil)))

(defun constructible-p (descriptor keywords)
  "Whether the keywords are all known and different, and leave nothing to add to the init plist."
  (and (equal keywords (distinct keywords))
       (null (elements-not-in (mapcar #'car (descriptor-init-keywords descriptor)) keywords))
       (null (elements-not-in keywords (append (mapcar #'car (descriptor-default-init-plist descriptor))
                                               (descriptor-required-init-keywords descriptor))))))

(defun constructor-lambda (descriptor keywords)
  (let* ((parameters (mapcar #'(lambda (ignore) (gensym)) keywords))
         (given (mapcar #'(lambda (keyword parameter)
                            (cons (cdr (assq keyword (descriptor-init-keywords descriptor))) parameter))
                        keywords parameters)))
    `(lambda ,parameters
       (let ((.instance. (%make-instance ,(descriptor-number descriptor) ,(descriptor-size descriptor) nil)))
         ,@(mapcan #'(lambda (entry) (and (car entry) `((%fill-instance-slot .instance. ,(car entry) ,(cdr entry)))))
                   given)
         ,@(mapcan #'(lambda (entry)
                       (and (not (assq (car entry) given))
                            `((%fill-instance-slot .instance. ,(car entry) ,(initializer-call (cdr entry))))))
                   (descriptor-initial-values descriptor))
         ,@(and (descriptor-handles-init-p descriptor)
                `((funcall .instance. ':init
                           (list nil ,@(mapcan #'(lambda (keyword parameter) `(',keyword ,parameter)) keywords parameters)))))
         .instance.))))

(defun initializer-call (initializer)
  (if (and (listp initializer) (eq (car initializer) 'quote)) initializer `(funcall ',initializer)))
